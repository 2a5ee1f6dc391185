<?php

declare(strict_types=1);

namespace StandinGateway;

/** Makes an order at the provider for each attempt. With a method it starts the payment, and else the hosted menu does. */
class Gateway extends \WC_Payment_Gateway
{
    public function __construct(
        string $id,
        string $title,
        private readonly ?string $method = null,
        private readonly OrderSync $sync = new OrderSync(),
    ) {
        $this->id = $id;
        $this->title = $this->method_title = $title;
        $this->description = 'A test payment, in which no money moves.';
        $this->method_description = 'Set it up in wp-config.php.';
        $this->enabled = Provider::isConfigured() ? 'yes' : 'no';
        $this->supports = ['products', 'refunds'];
    }

    /** Returns the gateway of an order, if that is one of ours. */
    public static function of(mixed $order): ?self
    {
        $gateway = $order instanceof \WC_Order ? wc_get_payment_gateway_by_order($order) : null;
        return $gateway instanceof self ? $gateway : null;
    }

    /** @param int $orderId */
    public function process_payment($orderId): array
    {
        try {
            $url = $this->sync->withOrder((int) $orderId, $this->startAttempt(...));
        } catch (ProviderException $error) {
            wc_get_order($orderId)->add_order_note("The payment could not be started. {$error->getMessage()}");
            // Both checkouts show an exception's message to the shopper.
            throw new \Exception('The payment could not be started. Please try again.');
        }
        // The classic checkout sets this, and the block checkout does not. It empties the basket once the order is paid.
        WC()->session->set('order_awaiting_payment', $orderId);
        return ['result' => 'success', 'redirect' => $url];
    }

    /**
     * WooCommerce books the refund before it calls this, and takes it back on false.
     *
     * @param int $orderId
     * @param float|string|null $amount
     * @param string $reason
     */
    public function process_refund($orderId, $amount = null, $reason = ''): bool
    {
        return $this->sync->refund((int) $orderId);
    }

    public function synchronize(\WC_Order $order): bool
    {
        return $this->sync->run($order->get_id());
    }

    /** Returns the page to send the shopper to. Anyone can edit the status in the URL, so it never makes an order paid. */
    public function handleReturn(\WC_Order $order, string $reference, string $status): string
    {
        if ($status === 'canceled') {
            $order->update_meta_data(OrderSync::LEFT, $reference);
            $order->save_meta_data();
        }
        $this->synchronize($order);
        $order = wc_get_order($order->get_id());
        $hasFailed = $order->needs_payment() && in_array($status, ['canceled', 'error'], true);
        if (!$hasFailed && !$order->has_status(['failed', 'cancelled'])) {
            return $this->get_return_url($order);
        }
        // A shopper who comes back in another browser has no session yet to keep the notice in.
        WC()->session->set_customer_session_cookie(true);
        wc_add_notice('Your payment was not completed.', 'error');
        return WC()->cart->is_empty() ? $order->get_checkout_payment_url() : wc_get_checkout_url();
    }

    /** Returns the address at which the shopper pays. */
    private function startAttempt(\WC_Order $order): string
    {
        // The provider takes a reference only once, even if its answer is lost.
        $reference = $order->get_id() . '-' . bin2hex(random_bytes(6));
        $returnUrl = fn (string $status): string => add_query_arg(
            ['wc-api' => 'standin_return', 'key' => $order->get_order_key(), 'reference' => $reference, 'status' => $status],
            home_url('/'),
        );
        $statuses = ['success', 'pending', 'canceled', 'error'];
        ['order_key' => $orderKey, 'url' => $menuUrl] = Provider::call('', [
            'order_reference' => $reference,
            'description' => "Order {$order->get_order_number()}",
            'amount' => Provider::minorUnits($order->get_total()),
            'currency' => $order->get_currency(),
            'language' => 'en',
            'email' => $order->get_billing_email(),
            'country' => $order->get_billing_country(),
            'return_urls' => array_combine($statuses, array_map($returnUrl, $statuses)),
        ]);
        $order->update_meta_data(OrderSync::ATTEMPTS, [...($order->get_meta(OrderSync::ATTEMPTS) ?: []), $reference => $orderKey]);
        $order->update_meta_data('_standin_order_key', $orderKey);
        if ($order->has_status('failed')) {
            $order->set_status('pending');
        }
        $order->save();
        return $this->method ? Provider::call("/$orderKey/payments", ['method' => $this->method])['urls'][0]['url'] : $menuUrl;
    }
}
