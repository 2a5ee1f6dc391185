<?php

declare(strict_types=1);

namespace StandinGateway;

/** Brings an order and its payments in line. It goes by what the provider has now, so it can be repeated at any time. */
class OrderSync
{
    /** The provider's order key of each attempt, by reference, oldest first. */
    public const ATTEMPTS = '_standin_attempts';
    /** The reference of the attempt whose menu the shopper left without paying. */
    public const LEFT = '_standin_left';
    private const TRIES = 3;
    private const LOCK_SECONDS = 40;

    /** The orders whose lock this request holds. */
    private static array $locked = [];

    /**
     * Runs `$work` on the order as it is stored now, while no other request does. Without that, the shopper's return and
     * the notification could both complete the order.
     */
    public function withOrder(int $id, callable $work): mixed
    {
        self::$locked[$id] = true;
        try {
            $this->lock($id);
            // WooCommerce's caches may have the order as it was before the wait for the lock.
            wp_cache_flush_runtime();
            return $work(wc_get_order($id));
        } finally {
            $this->unlock($id);
            unset(self::$locked[$id]);
        }
    }

    /** Returns false if the provider kept failing. */
    public function run(int $id): bool
    {
        // A change of status that this class makes fires the hooks that call it.
        if (isset(self::$locked[$id])) {
            return true;
        }
        for ($tries = 1; $tries <= self::TRIES; $tries++) {
            try {
                $this->withOrder($id, $this->update(...));
                return true;
            } catch (ProviderException $error) {
                wc_get_logger()->warning("Order $id: {$error->getMessage()}", ['source' => 'standin-gateway']);
            }
        }
        return false;
    }

    /** Sends the refunds that WooCommerce has booked. Returns false unless the provider has them all. */
    public function refund(int $id): bool
    {
        return $this->withOrder($id, function (\WC_Order $order): bool {
            $total = Provider::minorUnits($order->get_total_refunded());
            for ($tries = 1; $tries <= self::TRIES; $tries++) {
                try {
                    $own = $this->ownPayment($order, $this->readPayments($order));
                    if (!$own?->hasCapture('CAPTURED') || $own->isChargedBack()) {
                        return false;
                    }
                    // After a lost answer the refund is listed, and this sends nothing.
                    $own->refundUpTo($total);
                    return true;
                } catch (ProviderException $error) {
                    $order->add_order_note("Refund: {$error->getMessage()}");
                }
            }
            return false;
        });
    }

    protected function lock(int $id): void
    {
        global $wpdb;
        if (!$wpdb->get_var($wpdb->prepare('SELECT GET_LOCK(%s, %d)', DB_NAME . ".standin.$id", self::LOCK_SECONDS))) {
            throw new ProviderException('Another request is still waiting for the provider.');
        }
    }

    /** Refunds a payment that pays for nothing. One without a capture is only reserved, and lapses by itself. */
    protected function giveBack(\WC_Order $order, Payment $payment): void
    {
        if ($payment->isBeingCaptured()) {
            $payment->refundUpTo($payment->amount);
        }
    }

    private function unlock(int $id): void
    {
        global $wpdb;
        $wpdb->query($wpdb->prepare('SELECT RELEASE_LOCK(%s)', DB_NAME . ".standin.$id"));
    }

    private function update(\WC_Order $order): void
    {
        $payments = $this->readPayments($order);
        // Staff do not take the lock, and may have changed the order while the provider was asked.
        wp_cache_flush_runtime();
        $order = wc_get_order($order->get_id());
        if (!$order->get_transaction_id() && $order->has_status(['pending', 'on-hold', 'failed'])) {
            $this->updateUnpaid($order, $payments);
        }
        $own = $this->ownPayment($order, $payments);
        if ($own) {
            $this->updatePaid($order, $own);
        }
        // A canceled order has released its stock, so a late payment goes back too.
        foreach ($own || $order->has_status('cancelled') ? $payments : [] as $payment) {
            if ($payment !== $own) {
                $this->giveBack($order, $payment);
            }
        }
    }

    /** @param Payment[] $payments */
    private function updateUnpaid(\WC_Order $order, array $payments): void
    {
        $approved = current(array_filter($payments, fn (Payment $each): bool => $each->isApproved()));
        if ($approved) {
            $order->payment_complete($approved->id);
        } elseif (array_filter($payments, fn (Payment $each): bool => $each->isAuthorized())) {
            $order->update_status('on-hold');
        } elseif ($order->has_status('on-hold')) {
            // WooCommerce puts the stock back for a cancelled order, and not for a failed one.
            $order->update_status('cancelled', 'The money is not coming.');
        } elseif ($this->hasLatestAttemptEnded($order, $payments)) {
            $order->update_status('failed');
        }
    }

    /** @param Payment[] $payments */
    private function hasLatestAttemptEnded(\WC_Order $order, array $payments): bool
    {
        $attempts = $order->get_meta(self::ATTEMPTS) ?: [];
        $latest = array_filter($payments, fn (Payment $each): bool => $each->orderKey === end($attempts));
        return $latest
            ? !array_filter($latest, fn (Payment $each): bool => !$each->hasFailed())
            : $order->get_meta(self::LEFT) === array_key_last($attempts);
    }

    private function updatePaid(\WC_Order $order, Payment $own): void
    {
        if ($own->isChargedBack() || $own->hasFailed()) {
            if ($order->is_paid()) {
                $order->update_status('on-hold', 'The payment was charged back, or could not be captured.');
            }
            return;
        }
        $left = $order->get_remaining_refund_amount();
        if ($order->has_status('cancelled') && $left > 0 && $own->isBeingCaptured()) {
            wc_create_refund(['order_id' => $order->get_id(), 'amount' => $left, 'reason' => 'The order was canceled.']);
            $order = wc_get_order($order->get_id());
        }
        if ($order->has_status('completed') && !$own->isBeingCaptured()) {
            $own->capture();
        }
        $this->sendBookedRefunds($order, $own);
    }

    /** Sends a refund that has failed at the provider again. Those that staff are making now are still theirs to send. */
    protected function sendBookedRefunds(\WC_Order $order, Payment $own): void
    {
        $isDue = fn (\WC_Order_Refund $refund): bool => $refund->get_refunded_payment() || $order->has_status(['cancelled', 'refunded']);
        $amounts = array_map(fn (\WC_Order_Refund $refund): float => (float) $refund->get_amount(), array_filter($order->get_refunds(), $isDue));
        $own->refundUpTo(Provider::minorUnits(array_sum($amounts)));
    }

    /** @return Payment[] */
    private function readPayments(\WC_Order $order): array
    {
        return array_merge(...array_map(Payment::readAll(...), array_values($order->get_meta(self::ATTEMPTS) ?: [])));
    }

    /** @param Payment[] $payments */
    private function ownPayment(\WC_Order $order, array $payments): ?Payment
    {
        return current(array_filter($payments, fn (Payment $each): bool => $each->id === $order->get_transaction_id())) ?: null;
    }
}
