# Copy to .github/workflows/figures.yml in a project that commits its generated figures.
# Set the repository variable NERODE_GIT to the URL that you install nerode from.
name: Figures are current
on: [push, pull_request]
jobs:
  figures:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - run: cargo install --locked --git "${{ vars.NERODE_GIT }}" nerode
      - run: nerode build figures -o generated --to tikz,latex --check
