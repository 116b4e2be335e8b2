/// Four processes choose at most two of their inputs, if at most one of them crashes.
#[iis_protocol::iis_protocol(processes = 4, rounds = 1, model = "collect", crashes = 1)]
pub mod any_set_agreement {
    use iis_protocol::View;

    fn start<V: Copy + Ord>(_id: usize, input: V) -> V {
        input
    }

    /// A view lacks at most one input, so its least is one of the least two.
    fn update<V: Copy + Ord>(_id: usize, _round: usize, view: View<V>) -> V {
        view.values().min().unwrap()
    }

    fn decide<V: Copy + Ord>(least: V) -> V {
        least
    }

    fn task<V: Copy + Ord>(inputs: View<V>, outputs: View<V>) -> bool {
        let (least, most) = (outputs.values().min(), outputs.values().max());
        outputs.values().all(|output| {
            inputs.values().any(|input| input == output) && [least, most].contains(&Some(output))
        })
    }
}
