"""The model engine: a LangChain agent on the toolbox, between an input and an output guard."""
