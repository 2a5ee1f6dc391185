<?xml version="1.0" encoding="UTF-8"?>
<testsuites tests="1" failures="0" skipped="0" errors="0" time="0.656">
<testsuite name="node_modules/checkout-harness/dist/flows/at-point-of-sale.spec.js" timestamp="2026-12-24T19:54:51.787Z" hostname="checkout" tests="1" failures="0" skipped="0" errors="0" time="0.656">
<properties>
<property name="Suite" value="2 flows, digest 34a26fd284d3"></property>
<property name="Shop" value="Gift shop"></property>
<property name="Target" value="the stand-in"></property>
<property name="Commit" value="not known"></property>
<property name="Release" value="2.0.0"></property>
</properties>
<testcase name="Point of sale › a point-of-sale payment is authorized once the terminal is done" classname="node_modules/checkout-harness/dist/flows/at-point-of-sale.spec.js" time="0.656">
<properties>
<property name="payment" value="pid5655415738t"></property>
</properties>
</testcase>
</testsuite>
</testsuites>
