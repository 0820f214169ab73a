//! The one place that chooses between the plain forms of the back end and the fast ones.
//!
//! @relation(DR-FAST-OPTIONAL, scope=file)

use crate::backend::{Forms, ListCache};

#[cfg(not(feature = "fast-paths"))]
use crate::backend::plain::Plain as Chosen;
#[cfg(feature = "fast-paths")]
use crate::fast::Fast as Chosen;

pub(crate) type Backend<'m> = crate::backend::Backend<'m, Chosen>;

/// Whether GLSC_FAST_PATHS can be on.
pub(crate) const HAS_FAST_PATHS: bool = Chosen::ARE_FAST;

type ChosenLists = <Chosen as Forms<'static>>::Lists;
pub(crate) type ListKey = <ChosenLists as ListCache<'static>>::Key;
pub(crate) const NO_LIST_KEY: ListKey = ChosenLists::NO_KEY;
