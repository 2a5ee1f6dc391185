<?php

declare(strict_types=1);

namespace StandinGateway;

/** A failed call to the provider, which may have acted on it all the same. */
final class ProviderException extends \RuntimeException
{
}

/** The provider's API. wp-config.php gives the account, in the four constants that the standin command prints. */
final class Provider
{
    public static function isConfigured(): bool
    {
        return defined('CHECKOUT_BASE_URL') && defined('CHECKOUT_MERCHANT_KEY')
            && defined('CHECKOUT_USERNAME') && defined('CHECKOUT_PASSWORD');
    }

    /** Sends a GET, or with a body a POST, to a path under the merchant's orders. */
    public static function call(string $path, ?array $body = null): array
    {
        $url = CHECKOUT_BASE_URL . '/ps/api/public/v1/merchants/' . CHECKOUT_MERCHANT_KEY . "/orders$path";
        $response = wp_remote_request($url, [
            'method' => $body === null ? 'GET' : 'POST',
            'body' => $body === null ? null : wp_json_encode((object) $body),
            'timeout' => 30,
            'headers' => [
                'Authorization' => 'Basic ' . base64_encode(CHECKOUT_USERNAME . ':' . CHECKOUT_PASSWORD),
                'Content-Type' => 'application/json',
            ],
        ]);
        if (is_wp_error($response)) {
            throw new ProviderException($response->get_error_message());
        }
        $status = wp_remote_retrieve_response_code($response);
        if ($status >= 300) {
            throw new ProviderException("The provider answered $status: " . wp_remote_retrieve_body($response));
        }
        return json_decode(wp_remote_retrieve_body($response), true) ?? [];
    }

    /** Converts one of WooCommerce's amounts, for a shop that shows as many decimals as its currency has. */
    public static function minorUnits(float|string $amount): int
    {
        return (int) round((float) $amount * 10 ** wc_get_price_decimals());
    }
}
