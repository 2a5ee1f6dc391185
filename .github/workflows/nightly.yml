name: Nightly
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
    timeout-minutes: 30
    strategy:
      fail-fast: false
      matrix:
        shard: [1, 2, 3]
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with: { node-version: "lts/*", cache: npm }
      - run: npm start -- --forbid-only --shard=${{ matrix.shard }}/3
        env:
          # Set explicitly, so that missing secrets cause an error instead of a run on the stand-in.
          CHECKOUT_TARGET: sandbox
          CHECKOUT_MERCHANT_KEY: ${{ secrets.CHECKOUT_MERCHANT_KEY }}
          CHECKOUT_USERNAME: ${{ secrets.CHECKOUT_USERNAME }}
          CHECKOUT_PASSWORD: ${{ secrets.CHECKOUT_PASSWORD }}
          # Flows at a time in each shard. All three shards share one sandbox account.
          CHECKOUT_CONCURRENCY: 4
      - if: ${{ !cancelled() }}
        uses: actions/upload-artifact@v7
        with: { name: "shard-${{ matrix.shard }}", path: shard-results, overwrite: true }

  explore:
    # Runs after the flows, as both jobs use one sandbox account.
    needs: flows
    if: ${{ !cancelled() }}
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with: { node-version: "lts/*", cache: npm }
      # The date is the seed, so each night plays different scenarios.
      - run: npm run explore -- --seed "$(date -u +%Y%m%d)" --runs 30 --minutes 15
        env:
          CHECKOUT_TARGET: sandbox
          CHECKOUT_MERCHANT_KEY: ${{ secrets.CHECKOUT_MERCHANT_KEY }}
          CHECKOUT_USERNAME: ${{ secrets.CHECKOUT_USERNAME }}
          CHECKOUT_PASSWORD: ${{ secrets.CHECKOUT_PASSWORD }}
      - if: ${{ !cancelled() }}
        uses: actions/upload-artifact@v7
        with: { name: explore-results, path: explore-results, overwrite: true }

  report:
    needs: flows
    if: ${{ !cancelled() }}
    runs-on: ubuntu-latest
    timeout-minutes: 10
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with: { node-version: "lts/*", cache: npm }
      # Each artifact holds its shard's own folder, so all can be unpacked into one folder.
      - uses: actions/download-artifact@v8
        with: { pattern: shard-*, path: shard-results, merge-multiple: true }
      - uses: actions/cache/restore@v5
        with:
          path: run-history
          key: checkout-history-${{ github.run_id }}-${{ github.run_attempt }}
          restore-keys: checkout-history-
      - run: npm run merge
      # Saves the history after a failed run too, which actions/cache alone would not do.
      - if: ${{ !cancelled() }}
        uses: actions/cache/save@v5
        with:
          path: run-history
          key: checkout-history-${{ github.run_id }}-${{ github.run_attempt }}
      - if: ${{ !cancelled() }}
        uses: actions/upload-artifact@v7
        with: { name: report, path: allure-report, overwrite: true }
