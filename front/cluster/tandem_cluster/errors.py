"""What ends a run."""


class ClusterError(Exception):
    """Its text is for the user."""
