//! The CRC-32 of zlib and PNG, a word at a time.

/// The generator polynomial, lowest power in the highest bit.
const POLYNOMIAL: u32 = 0xedb8_8320;

/// `REMAINDERS[k][b]` is the remainder of byte `b` followed by `k` zero bytes.
static REMAINDERS: [[u32; 256]; 8] = {
    let (mut table, mut byte) = ([[0; 256]; 8], 0);
    while byte < 256 {
        let (mut remainder, mut bit) = (byte as u32, 0);
        while bit < 64 {
            remainder = (remainder >> 1) ^ ((remainder & 1) * POLYNOMIAL);
            table[bit / 8][byte] = remainder;
            bit += 1;
        }
        byte += 1;
    }
    table
};

pub(super) fn crc32(words: &[[u8; 8]]) -> u32 {
    !words.iter().fold(u32::MAX, |remainder, &word| {
        let bytes = (u64::from_le_bytes(word) ^ u64::from(remainder)).to_le_bytes();
        (0..8).fold(0, |sum, i| sum ^ REMAINDERS[7 - i][usize::from(bytes[i])])
    })
}
