<?php

declare(strict_types=1);

namespace StandinGateway;

use Automattic\WooCommerce\Blocks\Payments\Integrations\AbstractPaymentMethodType;

/** Offers the gateways in the block checkout, which lists only those that a script has registered. */
final class BlockSupport extends AbstractPaymentMethodType
{
    protected $name = 'standin';

    public function initialize(): void
    {
    }

    public function get_payment_method_script_handles(): array
    {
        $isOurs = fn (\WC_Payment_Gateway $gateway): bool => $gateway instanceof Gateway && $gateway->is_available();
        $titles = array_column(array_filter(WC()->payment_gateways()->payment_gateways(), $isOurs), 'title', 'id');
        wp_register_script('standin-gateway', false, ['wc-blocks-registry', 'wp-element'], null, true);
        wp_add_inline_script('standin-gateway', sprintf(
            'for (const [name, label] of Object.entries(%s)) {
                const content = wp.element.createElement("span");
                const method = { name, label, ariaLabel: label, content, edit: content, canMakePayment: () => true };
                wc.wcBlocksRegistry.registerPaymentMethod(method);
            }',
            wp_json_encode($titles, JSON_HEX_TAG),
        ));
        return ['standin-gateway'];
    }
}
