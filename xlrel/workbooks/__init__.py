"""The templates, a module for each, over a small layout kit: style, page, table and charts."""
