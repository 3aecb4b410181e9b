"""The HTTP service, its pages, the report and the MCP server."""
