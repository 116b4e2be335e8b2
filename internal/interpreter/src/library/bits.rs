// The methods of the integer types that deal in bits and bytes.

impl<T: Integer> T {
    fn is_power_of_two(self) -> bool {
        count_ones(self) == 1
    }

    fn checked_next_power_of_two(self) -> Option<T> {
        let mut power: T = 1;
        while power < self {
            power = power.checked_mul(2)?;
        }
        Some(power)
    }

    fn next_power_of_two(self) -> T {
        self.checked_next_power_of_two().expect("attempt to add with overflow")
    }

    fn count_ones(self) -> u32 {
        count_ones(self)
    }

    fn count_zeros(self) -> u32 {
        count_ones(!self)
    }

    fn leading_zeros(self) -> u32 {
        leading_zeros(self)
    }

    fn trailing_zeros(self) -> u32 {
        trailing_zeros(self)
    }

    fn leading_ones(self) -> u32 {
        leading_zeros(!self)
    }

    fn trailing_ones(self) -> u32 {
        trailing_zeros(!self)
    }

    fn rotate_left(self, by: u32) -> T {
        let by = by % bits::<T>();
        if by == 0 { self } else { self << by | (self >> (bits::<T>() - by)) & !(!(0 as T) << by) }
    }

    fn rotate_right(self, by: u32) -> T {
        self.rotate_left(bits::<T>() - by % bits::<T>())
    }

    fn reverse_bits(self) -> T {
        reverse_groups(self, 1)
    }

    fn swap_bytes(self) -> T {
        reverse_groups(self, 8)
    }

    fn to_le_bytes<const N: usize>(self) -> [u8; N]
    where
        T: Bytes<Array = [u8; N]>,
    {
        array_from_fn(|index| (self >> (8 * index)) as u8)
    }

    fn to_be_bytes<const N: usize>(self) -> [u8; N]
    where
        T: Bytes<Array = [u8; N]>,
    {
        self.swap_bytes().to_le_bytes()
    }

    fn from_le_bytes<const N: usize>(bytes: [u8; N]) -> T
    where
        T: Bytes<Array = [u8; N]>,
    {
        T::from_be_bytes(bytes).swap_bytes()
    }

    fn from_be_bytes<const N: usize>(bytes: [u8; N]) -> T
    where
        T: Bytes<Array = [u8; N]>,
    {
        bytes.iter().fold(0_u128, |value, byte| value << 8 | *byte as u128) as T
    }
}

// `value` with its groups of `width` bits in the opposite order.
fn reverse_groups<T>(value: T, width: u32) -> T {
    let mut reversed = 0_u128;
    for group in 0..bits::<T>() / width {
        reversed = reversed << width | (value as u128 >> (group * width)) & ((1 << width) - 1);
    }
    reversed as T
}
