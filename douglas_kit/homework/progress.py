"""One view of a student's progress over the whole course."""
