//! Each hint that names a setting works when it is pasted.
