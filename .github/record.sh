#!/usr/bin/env bash
# Commits a line that says what this run of the Pages workflow has published.
set -euo pipefail

git config user.name 'github-actions[bot]'
git config user.email '41898282+github-actions[bot]@users.noreply.github.com'
# The branch may have moved on while the site was being built.
git pull --quiet --ff-only
echo "$(date -u +%FT%TZ) ${GITHUB_SHA:0:7} $PUBLISHED" >> .github/published.log
git add --force .github/published.log
git commit --quiet --message 'Record what was published'
git push --quiet
