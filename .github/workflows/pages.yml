# Publishes the app with today's cities on GitHub Pages. docs/hosting.md says how to turn it on.
name: Pages

on:
  push:
    branches: [main]
  schedule:
    - cron: '17 4 * * 1'
  workflow_dispatch:
    inputs:
      force:
        description: Publish the new cities even if they are much worse
        type: boolean
        default: false

env:
  # Towns, lat,lon positions or recipe files, with semicolons between. The first opens by default.
  CITIES: nottingham

permissions:
  contents: read

concurrency:
  group: pages
  cancel-in-progress: false

jobs:
  build:
    runs-on: ubuntu-latest
    timeout-minutes: 120
    permissions:
      contents: read
      pages: read
    outputs:
      held: ${{ steps.site.outputs.held }}
      cities: ${{ steps.cities.outputs.json }}
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: actions/setup-node@v6
        with:
          node-version: 22
      - id: pages
        uses: actions/configure-pages@v6
      - run: npm run build
      - id: site
        # A feed that needs a key gets a line here, like WAYLEAF_KEY_MDB_1 set from a secret of the same name.
        env:
          PUBLISHED: ${{ steps.pages.outputs.base_url }}
          FORCE: ${{ github.event.inputs.force == 'true' && '--force' || '' }}
        run: npm run -s pages -- "$CITIES" --published "$PUBLISHED" --out public ${FORCE:+"$FORCE"}
      - id: cities
        run: echo "json=$(jq -c .cities public/cities.json)" >> "$GITHUB_OUTPUT"
      - uses: actions/upload-pages-artifact@v5
        with:
          path: public

  deploy:
    needs: build
    runs-on: ubuntu-latest
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - id: deployment
        uses: actions/deploy-pages@v5

  # GitHub stops a schedule after 60 days with no activity in the repository, so even a failed run commits.
  # A push with the run's own token starts no other run.
  record:
    needs: [build, deploy]
    if: ${{ !cancelled() }}
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v6
      - env:
          PUBLISHED: ${{ needs.deploy.result == 'success' && needs.build.outputs.cities || 'nothing' }}
        run: bash .github/record.sh

  # A failed run sends its owner an email, so a city that is going stale is noticed.
  held:
    needs: [build, deploy]
    if: needs.build.outputs.held == 'true'
    runs-on: ubuntu-latest
    steps:
      - run: echo "A new city was not published. The summary of this run says why." && exit 1
