//! Lists that say what they run over.

use std::ops::{Deref, DerefMut};

macro_rules! list {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Debug, Default, PartialEq)]
        pub struct $name<T>(Vec<T>);

        impl<T> Deref for $name<T> {
            type Target = [T];

            fn deref(&self) -> &[T] {
                &self.0
            }
        }

        impl<T> DerefMut for $name<T> {
            fn deref_mut(&mut self) -> &mut [T] {
                &mut self.0
            }
        }

        impl<T> FromIterator<T> for $name<T> {
            fn from_iter<I: IntoIterator<Item = T>>(values: I) -> Self {
                Self(Vec::from_iter(values))
            }
        }

        impl<'a, T> IntoIterator for &'a $name<T> {
            type Item = &'a T;
            type IntoIter = std::slice::Iter<'a, T>;

            fn into_iter(self) -> Self::IntoIter {
                self.0.iter()
            }
        }
    };
}

list!(
    /// A value for each axis of the analysis.
    PerAxis
);
list!(
    /// A value for each event of the mission.
    PerEvent
);
list!(
    /// A value for each test of the mission.
    PerTest
);
list!(
    /// A value for each pair of Q and b, in the order of [`Oscillators::cases`](super::Oscillators::cases).
    PerCase
);

/// A value for each natural frequency of a grid. Zero means that nothing loads that oscillator.
pub type Spectrum = Vec<f64>;

/// One spectrum over another; `None` where that is zero.
pub type Ratios = Vec<Option<f64>>;
