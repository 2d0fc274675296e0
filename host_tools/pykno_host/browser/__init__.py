"""The virtual bench in a browser: things to handle, a guide, and the page that shows them."""
