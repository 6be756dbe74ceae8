"""Setting an assignment for a class, marking it, and the files that go to and from a learning management system."""
