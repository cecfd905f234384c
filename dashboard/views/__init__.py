"""Pure builders of sentences, charts, tables and drawings. No Streamlit here."""
