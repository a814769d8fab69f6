//! How an algorithm reports its steps. Traces, `--steps` and the report page all read these.

/// Receives steps. A step is only built if somebody keeps it.
pub(crate) trait Observer<Step> {
    fn observe(&mut self, step: impl FnOnce() -> Step);
}

/// Nobody is watching: the calls compile to nothing.
impl<Step> Observer<Step> for () {
    #[inline(always)]
    fn observe(&mut self, _: impl FnOnce() -> Step) {}
}

/// Keeps the first steps and counts the others.
#[derive(Clone, Debug)]
pub(crate) struct Recording<Step> {
    pub steps: Vec<Step>,
    pub left_out: usize,
    capacity: usize,
}

impl<Step> Recording<Step> {
    pub(crate) fn has_room(&self) -> bool {
        self.steps.len() < self.capacity
    }

    pub(crate) fn new(capacity: usize) -> Recording<Step> {
        Recording {
            steps: Vec::new(),
            left_out: 0,
            capacity,
        }
    }
}

impl<Step> Observer<Step> for Recording<Step> {
    #[inline]
    fn observe(&mut self, step: impl FnOnce() -> Step) {
        if self.has_room() {
            self.steps.push(step());
        } else {
            self.left_out += 1;
        }
    }
}

/// The top of a stack at one step. Copying all of it would make a trace quadratic.
#[derive(Clone, Debug)]
pub(crate) struct StackTop<T> {
    /// Bottom first.
    pub items: Vec<T>,
    pub is_cut: bool,
}

impl<T> StackTop<T> {
    pub(crate) fn of<S>(stack: &[S], show: impl FnMut(&S) -> T) -> StackTop<T> {
        const KEPT: usize = 40;
        let hidden = stack.len().saturating_sub(KEPT);
        StackTop {
            items: stack[hidden..].iter().map(show).collect(),
            is_cut: hidden > 0,
        }
    }
}

impl<T: std::fmt::Display> std::fmt::Display for StackTop<T> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(
            f,
            "{}{}",
            if self.is_cut { "… " } else { "" },
            crate::base::text::join(&self.items, " ")
        )
    }
}
