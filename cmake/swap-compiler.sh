#!/bin/sh
# A compiler launcher: runs WANTED ORIGINAL ARGUMENT... as WANTED ARGUMENT...
wanted=$1
shift 2
exec "$wanted" "$@"
