"""The insides of the command tandem-cluster. Nothing here is a public interface."""
