"""All that other programs may use. `lashing_app` itself exports it."""
