# What belongs to a drop-in library: the recorded calls of NAME, and the library that a program names.

calls_of = tests/legacy/calls/$(patsubst %_r4,%,$(1:_r8=)).jsonl
library_of = $(shell grep -o -m1 -e '-lshinai_[a-z0-9_]*' $1 | head -n1)
