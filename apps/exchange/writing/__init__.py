"""Files that go out: exports, blank templates, rejected rows and maps."""
