"""What the figure scripts share: estimates with errors, checks of claims, and the page."""
