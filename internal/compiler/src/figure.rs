//! Numbers in messages.

/// `number` with its thousands set apart.
pub fn figure(number: u64) -> String {
    let mut digits = number.to_string();
    for gap in (1..digits.len()).rev().skip(2).step_by(3) {
        digits.insert(gap, ',');
    }
    digits
}
