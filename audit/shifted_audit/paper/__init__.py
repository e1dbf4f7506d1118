"""The paper as a document: which statement stands where, and how to find that in its source."""
