<?php
/**
 * Plugin Name: Faulty stand-in gateways
 * Description: The stand-in gateway five more times, each with one fault that checkout-harness has to catch.
 * Requires Plugins: standin-gateway
 * License: MIT
 */

declare(strict_types=1);

namespace StandinGateway;

defined('ABSPATH') || exit;

add_filter('woocommerce_payment_gateways', fn (array $gateways): array => [
    ...$gateways,

    new Gateway('faulty_no_lock', 'Faulty: no lock', sync: new class () extends OrderSync {
        protected function lock(int $id): void
        {
        }
    }),

    new class ('faulty_trusts_return', 'Faulty: trusts the return URL') extends Gateway {
        public function handleReturn(\WC_Order $order, string $reference, string $status): string
        {
            $url = parent::handleReturn($order, $reference, $status);
            $order = wc_get_order($order->get_id());
            if ($status === 'success' && $order->needs_payment()) {
                $order->payment_complete();
            }
            return $url;
        }
    },

    new Gateway('faulty_refund', 'Faulty: a refund does nothing', sync: new class () extends OrderSync {
        public function refund(int $id): bool
        {
            return true;
        }

        protected function sendBookedRefunds(\WC_Order $order, Payment $own): void
        {
        }
    }),

    new Gateway('faulty_second_payment', 'Faulty: keeps a second payment', sync: new class () extends OrderSync {
        protected function giveBack(\WC_Order $order, Payment $payment): void
        {
            if ($order->has_status('cancelled')) {
                parent::giveBack($order, $payment);
            }
        }
    }),

    new Gateway('faulty_late_payment', 'Faulty: ignores a late payment', sync: new class () extends OrderSync {
        protected function giveBack(\WC_Order $order, Payment $payment): void
        {
            if (!$order->has_status('cancelled')) {
                parent::giveBack($order, $payment);
            }
        }
    }),
], 20);
