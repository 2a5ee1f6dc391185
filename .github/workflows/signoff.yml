name: Sign-off
on:
  workflow_dispatch:
    inputs:
      release:
        description: The release to name in the verdict
        required: true
permissions:
  contents: read
# Waits for a running nightly workflow, as both use one sandbox account.
concurrency: checkout-nightly
jobs:
  signoff:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with: { node-version: "lts/*", cache: npm }
      - run: npm run signoff
        env:
          # Set explicitly, so that missing secrets cause an error instead of a run on the stand-in.
          CHECKOUT_TARGET: sandbox
          CHECKOUT_MERCHANT_KEY: ${{ secrets.CHECKOUT_MERCHANT_KEY }}
          CHECKOUT_USERNAME: ${{ secrets.CHECKOUT_USERNAME }}
          CHECKOUT_PASSWORD: ${{ secrets.CHECKOUT_PASSWORD }}
          CHECKOUT_RELEASE: ${{ inputs.release }}
      - if: ${{ !cancelled() && hashFiles('signoff/signoff.md') != '' }}
        run: cat signoff/signoff.md >> "$GITHUB_STEP_SUMMARY"
      - if: ${{ !cancelled() }}
        uses: actions/upload-artifact@v7
        with:
          name: signoff
          overwrite: true
          path: |
            signoff
            allure-report
