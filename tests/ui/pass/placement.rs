//! A module inside a function, with inner attributes and with items that are never reached.

fn main() {
    #[iis_protocol::iis_protocol(processes = 2, rounds = 1)]
    mod local {
        //! Inner docs.
        #![allow(unused_variables)]

        fn decide(w: iis_protocol::Vertex) -> usize {
            let unused = 0;
            w.view().len()
        }

        pub fn unreached(x: f64) -> Box<dyn std::fmt::Debug> {
            Box::new(format!("{:.1} for {PROCESSES}", x.sqrt()))
        }

        thread_local! {
            pub static CALLS: u8 = const { 0 };
        }

        #[cfg(test)]
        mod tests {
            compile_error!("this is not a test build");
        }
    }

    assert_eq!(local::Protocol::new().run(0), Ok(1));
    assert_eq!(local::CALLS.with(|calls| *calls), 0);
    assert_eq!(format!("{:?}", local::unreached(4.0)), r#""2.0 for 2""#);
}
