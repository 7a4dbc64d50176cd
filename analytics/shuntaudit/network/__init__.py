"""The network folder, its checks and its graphs."""
