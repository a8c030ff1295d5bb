//! De Boor's PPPACK. `routines.txt` describes each routine; `k` is the order throughout.

mod evaluate;
