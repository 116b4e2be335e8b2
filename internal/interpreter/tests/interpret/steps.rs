//! A definition that fitted its budget in the first release must still fit it.

use iis_protocol_interpreter::Value;

/// Bodies for which more is now modelled, and the steps that they took then on `n` in `0..12`.
const RELEASED: &[(u64, &str)] = &[
    (360, "a.iter().map(|x| x + 1).zip(a.iter().map(|x| x * 2)).map(|(x, y)| x * y).sum()"),
    (372, "a.into_iter().map(|x| x + 1).zip(a).filter(|(x, y)| x > y).count()"),
    (264, "(0_u8..).zip(a).fold(0, |sum, (x, y)| sum + x as usize * y)"),
    (2908, "(0..99).by_ref().zip((0..n * 9).map(|x| x + 2)).map(|(x, y)| x * y).sum()"),
    (216, "std::iter::zip(a, a).count()"),
    (266, "a.iter().map(|x| *x).ne(a.iter().map(|x| x % 7)) as usize"),
    (288, "let big = Some([n; 40]); (0..8).filter(|_| matches!(big, Some(_))).count()"),
];

#[test]
fn no_more_than_in_the_first_release() {
    for &(most, body) in RELEASED {
        let source = format!("fn f(n: usize) -> usize {{ let a = [1, 2, 3, n]; {body} }}");
        let (mut program, mut fuel) = (crate::load(&source, &["f"]).unwrap(), most);
        let function = program.function("f").unwrap();
        for n in 0..12 {
            assert!(program.call(function, &[Value::usize(n)], &mut fuel).is_ok(), "{body}");
        }
    }
}
