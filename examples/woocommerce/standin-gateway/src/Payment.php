<?php

declare(strict_types=1);

namespace StandinGateway;

/** A payment as the provider had it when it was read. Amounts are in minor units. */
final class Payment
{
    /** How often a payment's captures, or its refunds, may fail before the gateway stops asking. */
    private const MAX_FAILURES = 3;

    public readonly string $id;
    public readonly int $amount;

    private function __construct(public readonly string $orderKey, private readonly array $data)
    {
        $this->id = $data['id'];
        $this->amount = $data['authorization']['amount'];
    }

    /** @return Payment[] */
    public static function readAll(string $orderKey): array
    {
        $payments = Provider::call("/$orderKey")['payments'] ?? [];
        return array_map(fn (array $data): self => new self($orderKey, $data), $payments);
    }

    public function isAuthorized(): bool
    {
        return $this->data['authorization']['state'] === 'AUTHORIZED' && !$this->hasCaptureFailed();
    }

    /** A transfer or a debit is authorized before any money has come. */
    public function isApproved(): bool
    {
        $isMoneyComing = str_ends_with($this->data['authorization']['confidence'] ?? '', '_PENDING');
        return $this->isAuthorized() && (!$isMoneyComing || $this->hasCapture('CAPTURED'));
    }

    public function hasFailed(): bool
    {
        return preg_match('/^CANCELED$|_(FAILED|ERROR)$/', $this->data['authorization']['state']) || $this->hasCaptureFailed();
    }

    public function isChargedBack(): bool
    {
        return $this->live('chargebacks') !== [];
    }

    /** Whether the provider has captured the payment, or is going to. */
    public function isBeingCaptured(): bool
    {
        return $this->live('captures') !== [];
    }

    public function hasCapture(string $state): bool
    {
        return in_array($state, array_column($this->data['captures'] ?? [], 'state'), true);
    }

    public function refunded(): int
    {
        return array_sum(array_column($this->live('refunds'), 'amount'));
    }

    public function capture(): void
    {
        $this->request('captures', []);
    }

    /** Refunds what is missing from a total, so a repeat does no harm. A card is captured first, and notified again. */
    public function refundUpTo(int $total): void
    {
        $amount = $total - $this->refunded();
        if ($amount <= 0 || !$this->isApproved() || $this->isChargedBack()) {
            return;
        }
        if ($this->hasCapture('CAPTURED')) {
            $this->request('refunds', ['amount' => $amount, 'currency' => $this->data['authorization']['currency']]);
        } elseif (!$this->hasCapture('STARTED')) {
            $this->capture();
        }
    }

    private function request(string $list, array $body): void
    {
        if (count($this->data[$list] ?? []) - count($this->live($list)) < self::MAX_FAILURES) {
            Provider::call("/$this->orderKey/payments/$this->id/$list", $body);
        }
    }

    private function hasCaptureFailed(): bool
    {
        return isset($this->data['captures']) && !$this->isBeingCaptured();
    }

    /** Lists the captures, refunds or chargebacks that have not failed. */
    private function live(string $list): array
    {
        $isLive = fn (array $each): bool => !in_array($each['state'], ['ERROR', 'CANCELED'], true);
        return array_filter($this->data[$list] ?? [], $isLive);
    }
}
