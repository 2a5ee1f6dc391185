<?xml version="1.0" encoding="UTF-8"?>
<testsuites tests="1" failures="1" skipped="0" errors="0" time="0.368">
<testsuite name="flows/own.spec.js" timestamp="2026-12-24T19:54:59.755Z" hostname="own" tests="1" failures="1" skipped="0" errors="0" time="0.368">
<properties>
<property name="Suite" value="2 flows, digest 34a26fd284d3"></property>
<property name="Shop" value="Gift shop"></property>
<property name="Target" value="the stand-in"></property>
<property name="Commit" value="not known"></property>
<property name="Release" value="2.0.0"></property>
</properties>
<testcase name="pays" classname="flows/own.spec.js" time="0.368">
<properties>
<property name="payment" value="pid3141691420t"></property>
</properties>
<failure message="[shop] expect(received).toBeUndefined()" type="shop">[shop] expect(received).toBeUndefined()

Received: "1"
Rerun:    npx checkout-harness run --grep="pays"</failure>
<system-out>
[[ATTACHMENT|../test-results/own-pays-own/error-context.md]]
</system-out>
</testcase>
</testsuite>
</testsuites>
