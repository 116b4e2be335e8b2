//! The paper's generic algorithms.
