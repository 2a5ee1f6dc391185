<?php
/**
 * Plugin Name: Stand-in gateway
 * Description: An example gateway that pays through checkout-harness's stand-in. It is not for real payments.
 * Requires Plugins: woocommerce
 * Requires PHP: 8.1
 * License: MIT
 */

declare(strict_types=1);

namespace StandinGateway;

use Automattic\WooCommerce\Blocks\Payments\PaymentMethodRegistry;
use Automattic\WooCommerce\Utilities\FeaturesUtil;

defined('ABSPATH') || exit;

add_action('before_woocommerce_init', function (): void {
    FeaturesUtil::declare_compatibility('custom_order_tables', __FILE__);
    FeaturesUtil::declare_compatibility('cart_checkout_blocks', __FILE__);
});

add_action('woocommerce_loaded', function (): void {
    foreach (['Provider', 'Payment', 'OrderSync', 'Gateway', 'BlockSupport'] as $class) {
        require_once __DIR__ . "/src/$class.php";
    }
});

add_filter('woocommerce_payment_gateways', fn (array $gateways): array => [
    ...$gateways,
    new Gateway('standin_menu', 'Stand-in menu'),
    new Gateway('standin_ideal', 'Stand-in iDEAL', 'IDEAL'),
]);

add_action('woocommerce_blocks_payment_method_type_registration', function (PaymentMethodRegistry $registry): void {
    $registry->register(new BlockSupport());
});

// The Update URL is /?wc-api=standin_notify&reference=, and a reference starts with the order's id.
add_action('woocommerce_api_standin_notify', function (): void {
    $order = wc_get_order((int) ($_GET['reference'] ?? 0));
    // The provider sends a notification again until it gets a 200.
    status_header(Gateway::of($order)?->synchronize($order) === false ? 503 : 200);
    exit;
});

add_action('woocommerce_api_standin_return', function (): void {
    $order = wc_get_order(wc_get_order_id_by_order_key(wc_clean($_GET['key'] ?? '')));
    $url = Gateway::of($order)?->handleReturn($order, wc_clean($_GET['reference'] ?? ''), wc_clean($_GET['status'] ?? ''));
    wp_safe_redirect($url ?? wc_get_cart_url());
    exit;
});

// Shipping captures the payment, and canceling gives it back.
foreach (['completed', 'cancelled'] as $status) {
    add_action("woocommerce_order_status_$status", function (int $id, \WC_Order $order): void {
        Gateway::of($order)?->synchronize($order);
    }, 20, 2);
}
