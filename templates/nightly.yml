# Add CHECKOUT_MERCHANT_KEY, CHECKOUT_USERNAME and CHECKOUT_PASSWORD as repository secrets.
# For shards, see docs/nightly.md in the package.
name: Checkout nightly
on:
  schedule:
    - cron: "17 2 * * *"
  workflow_dispatch:
permissions:
  contents: read
concurrency: checkout-nightly
jobs:
  flows:
    runs-on: ubuntu-latest
    timeout-minutes: 50
    env:
      HISTORY_KEY: checkout-history-${{ github.run_id }}-${{ github.run_attempt }}
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with: { node-version: "lts/*", cache: npm }
      - run: npm ci
      - uses: actions/cache/restore@v5
        with: { path: run-history, key: "${{ env.HISTORY_KEY }}", restore-keys: checkout-history- }
      - run: npx checkout-harness run --forbid-only
        env:
          CHECKOUT_TARGET: sandbox
          CHECKOUT_MERCHANT_KEY: ${{ secrets.CHECKOUT_MERCHANT_KEY }}
          CHECKOUT_USERNAME: ${{ secrets.CHECKOUT_USERNAME }}
          CHECKOUT_PASSWORD: ${{ secrets.CHECKOUT_PASSWORD }}
      # The date is the seed, so each night plays different scenarios.
      - if: ${{ !cancelled() }}
        run: npx checkout-harness explore --seed "$(date -u +%Y%m%d)" --runs 30 --minutes 15
        env:
          CHECKOUT_TARGET: sandbox
          CHECKOUT_MERCHANT_KEY: ${{ secrets.CHECKOUT_MERCHANT_KEY }}
          CHECKOUT_USERNAME: ${{ secrets.CHECKOUT_USERNAME }}
          CHECKOUT_PASSWORD: ${{ secrets.CHECKOUT_PASSWORD }}
      - if: ${{ !cancelled() }}
        uses: actions/cache/save@v5
        with: { path: run-history, key: "${{ env.HISTORY_KEY }}" }
      - if: ${{ !cancelled() }}
        uses: actions/upload-artifact@v7
        with:
          name: checkout-results
          overwrite: true
          path: |
            allure-report
            allure-results
            run-results
            explore-results
