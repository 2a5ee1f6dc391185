<?php
/**
 * Plugin Name: checkout-harness time
 * Description: Lets checkout-harness make its test orders older. For a test site only.
 * License: MIT
 *
 * Copy this file to wp-content/mu-plugins/, and add to wp-config.php:
 *
 *     define('CHECKOUT_HARNESS_TIME', true);
 *     define('WP_ENVIRONMENT_TYPE', 'staging');
 */

declare(strict_types=1);

namespace CheckoutHarness\Time;

// The string 'false' must not switch it on.
if (!defined('ABSPATH') || !defined('CHECKOUT_HARNESS_TIME') || CHECKOUT_HARNESS_TIME !== true) {
    return;
}

add_action('rest_api_init', function (): void {
    $seconds = ['type' => 'integer', 'minimum' => 0, 'maximum' => 366 * DAY_IN_SECONDS, 'required' => true];
    $orders = ['type' => 'array', 'items' => ['type' => 'integer'], 'maxItems' => 100, 'required' => true];
    register_rest_route('checkout-harness/v1', '/pass-time', [
        'methods' => 'POST',
        'args' => ['seconds' => $seconds, 'orders' => $orders],
        'permission_callback' => __NAMESPACE__ . '\is_allowed',
        'callback' => fn (\WP_REST_Request $request): array => pass_time($request['orders'], $request['seconds']),
    ]);
});

/** @return true|\WP_Error */
function is_allowed()
{
    if (!current_user_can('manage_woocommerce')) {
        return new \WP_Error('rest_forbidden', 'This needs a shop manager.', ['status' => rest_authorization_required_code()]);
    }
    // WordPress also reports production if WP_ENVIRONMENT_TYPE is not set.
    if (wp_get_environment_type() === 'production') {
        return new \WP_Error('checkout_harness_production', 'This does not run in production.', ['status' => 403]);
    }
    return true;
}

/** @param int[] $ids */
function pass_time(array $ids, int $seconds): array
{
    $ids = array_values(array_filter($ids, fn (int $id): bool => wc_get_order($id) instanceof \WC_Order));
    if ($ids) {
        foreach ($ids as $id) {
            make_older(wc_get_order($id), $seconds);
        }
        foreach ($ids as $id) {
            advance_scheduled_actions($id, $seconds);
            advance_cron_events($id, $seconds);
        }
        cancel_unpaid($ids);
        // This plugin cannot find jobs that scan all orders. Use this hook to run your site's own.
        do_action('checkout_harness_time_passed', $ids, $seconds);
    }
    return ['orders' => $ids];
}

function make_older(\WC_Order $order, int $seconds): void
{
    global $wpdb;
    foreach (['date_created', 'date_paid', 'date_completed', 'date_modified'] as $field) {
        $date = $order->{"get_$field"}('edit');
        if ($date) {
            $order->{"set_$field"}($date->getTimestamp() - $seconds);
        }
    }
    $modified = gmdate('Y-m-d H:i:s', $order->get_date_modified('edit')->getTimestamp());
    $order->save();
    // Where orders are stored as posts, WordPress has just set this date to now.
    $dates = ['post_modified' => get_date_from_gmt($modified), 'post_modified_gmt' => $modified];
    $wpdb->update($wpdb->posts, $dates, ['ID' => $order->get_id()]);
    clean_post_cache($order->get_id());
    $wpdb->query($wpdb->prepare(
        "UPDATE $wpdb->wc_reserved_stock SET expires = expires - INTERVAL %d SECOND WHERE order_id = %d",
        $seconds,
        $order->get_id()
    ));
}

/** A job belongs to the order if the order's id is its only argument, or is under a name such as order_id. */
function is_about(int $id, array $args): bool
{
    foreach ($args as $name => $value) {
        $mayBeOrder = is_int($name) ? count($args) === 1 : stripos($name, 'order') !== false;
        if ($mayBeOrder && is_scalar($value) && (string) $value === (string) $id) {
            return true;
        }
    }
    return false;
}

/** Brings forward the order's single actions in Action Scheduler, and runs those that fall due. */
function advance_scheduled_actions(int $id, int $seconds): void
{
    $query = ['status' => 'pending', 'search' => (string) $id, 'per_page' => -1];
    foreach (as_get_scheduled_actions($query) as $actionId => $action) {
        $date = $action->get_schedule()->get_date();
        if (!is_about($id, $action->get_args()) || $action->get_schedule()->is_recurring()) {
            continue;
        }
        $due = $date ? $date->getTimestamp() - $seconds : 0;
        if ($due <= time()) {
            \ActionScheduler::runner()->process_action($actionId, 'checkout-harness');
        } else {
            \ActionScheduler::store()->cancel_action($actionId);
            as_schedule_single_action($due, $action->get_hook(), $action->get_args(), $action->get_group());
        }
    }
}

/** Does the same for WP-Cron. */
function advance_cron_events(int $id, int $seconds): void
{
    foreach (_get_cron_array() as $time => $hooks) {
        foreach ($hooks as $hook => $events) {
            foreach ($events as ['args' => $args, 'schedule' => $recurrence]) {
                if ($recurrence || !is_about($id, $args)) {
                    continue;
                }
                wp_unschedule_event($time, $hook, $args);
                if ($time - $seconds <= time()) {
                    do_action_ref_array($hook, array_values($args));
                } else {
                    wp_schedule_single_event($time - $seconds, $hook, $args);
                }
            }
        }
    }
}

/**
 * Runs WooCommerce's job for unpaid orders, on these orders alone.
 *
 * @param int[] $ids
 */
function cancel_unpaid(array $ids): void
{
    $onlyThese = fn ($cancels, \WC_Order $order): bool => $cancels && in_array($order->get_id(), $ids, true);
    add_filter('woocommerce_cancel_unpaid_order', $onlyThese, PHP_INT_MAX, 2);
    do_action('woocommerce_cancel_unpaid_orders');
}
