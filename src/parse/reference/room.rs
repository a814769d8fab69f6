//! The stack that pest recurses on.

use super::obstacle::Obstacle;
use crate::base::limits::with_stack_of;

/// How many rules pest may be inside of at once.
#[derive(Clone, Copy)]
pub(super) struct Room {
    levels: usize,
}

impl Room {
    /// Fits into 1 MB with room to spare: a level takes about 1.5 KB in a debug build. In
    /// WebAssembly a stack can neither grow nor be measured.
    pub(super) const FIXED: Room = Room { levels: 256 };

    /// pest itself notices when its stack is nearly used up.
    const MEASURED: Room = Room { levels: usize::MAX };

    pub(super) fn check(self, levels: usize) -> Result<(), Obstacle> {
        if levels > self.levels {
            return Err(Obstacle::TooMuchWork);
        }
        Ok(())
    }
}

/// Runs pest on a stack that suits the length of `text`, where the stack can grow.
pub(super) fn with_room<R>(text: &str, run: impl FnOnce(Room) -> R) -> R {
    let room = if cfg!(feature = "cli") {
        Room::MEASURED
    } else {
        Room::FIXED
    };
    let stack = text.len().saturating_mul(1 << 14).clamp(1 << 20, 1 << 28);
    with_stack_of(stack, || run(room))
}
