"""What a visitor is working on, and what has been computed for it. No Streamlit here."""
