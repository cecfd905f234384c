"""What the pages are built from: session state, browser components and safe text."""
