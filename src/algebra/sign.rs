//! The sign of something that is not zero.

use std::ops::Neg;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Sign {
    Positive,
    Negative,
}

impl Sign {
    pub fn negative_if(negative: bool) -> Sign {
        if negative { Sign::Negative } else { Sign::Positive }
    }

    pub fn opposite(self) -> Sign {
        Sign::negative_if(self == Sign::Positive)
    }

    pub fn of<T>(self, x: T) -> T
    where
        for<'a> &'a T: Neg<Output = T>,
    {
        if self == Sign::Negative { -&x } else { x }
    }

    pub fn times<T>(self, form: [T; 3]) -> [T; 3]
    where
        for<'a> &'a T: Neg<Output = T>,
    {
        if self == Sign::Negative { [-&form[0], -&form[1], -&form[2]] } else { form }
    }
}
