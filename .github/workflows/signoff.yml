name: Sign-off
on:
  workflow_dispatch:
    inputs:
      release:
        description: The release to name on the page
        required: true
permissions:
  contents: read
jobs:
  signoff:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 20, cache: npm }
      - run: npm run signoff
        env:
          # Named, so that missing secrets are an error and not a run on the stand-in.
          CHECKOUT_TARGET: sandbox
          CHECKOUT_MERCHANT_KEY: ${{ secrets.CHECKOUT_MERCHANT_KEY }}
          CHECKOUT_USERNAME: ${{ secrets.CHECKOUT_USERNAME }}
          CHECKOUT_PASSWORD: ${{ secrets.CHECKOUT_PASSWORD }}
          CHECKOUT_RELEASE: ${{ inputs.release }}
      - if: ${{ !cancelled() && hashFiles('signoff/signoff.md') != '' }}
        run: cat signoff/signoff.md >> "$GITHUB_STEP_SUMMARY"
      - if: ${{ !cancelled() }}
        uses: actions/upload-artifact@v4
        with:
          name: signoff
          path: |
            signoff
            allure-report
