//! Arguments of the shape `NAME=TEXT`.

use corput::{BigRational, Error, canonical_name, number, printable};

const MOST_NAMES: usize = 64;

#[derive(Clone, Debug)]
pub struct Assignment {
    pub name: String,
    pub text: String,
}

impl std::str::FromStr for Assignment {
    type Err = &'static str;

    /// A bare name has an empty text.
    fn from_str(argument: &str) -> Result<Assignment, &'static str> {
        let (name, text) = argument.split_once('=').unwrap_or((argument, ""));
        let name = canonical_name(name);
        if name.is_empty() {
            return Err("a name is expected before the =");
        }
        Ok(Assignment { name, text: text.trim().to_owned() })
    }
}

impl Assignment {
    /// The two ends of `FROM..TO`, either of which may be missing.
    pub fn ends(&self) -> Result<[Option<BigRational>; 2], Error> {
        if self.text.is_empty() {
            return Ok([None, None]);
        }
        let Some((from, to)) = self.text.split_once("..").filter(|(_, to)| !to.starts_with('.'))
        else {
            let text = printable(&self.text);
            let name = printable(&self.name);
            return Err(Error::Unusable(format!(
                "`{text}` is not a range; write --for {name}=FROM..TO"
            )));
        };
        let end =
            |text: &str| if text.trim().is_empty() { Ok(None) } else { number(text).map(Some) };
        Ok([end(from)?, end(to)?])
    }

    pub fn whole_ends(&self) -> Result<[Option<u64>; 2], Error> {
        let whole = |end: BigRational| {
            let whole = i64::try_from(end.numer()).ok().filter(|n| end.is_integer() && *n >= 0);
            let refusal = || {
                Error::Unusable("the ends of this range must be whole numbers, from 0 on".into())
            };
            whole.map(i64::unsigned_abs).ok_or_else(refusal)
        };
        let [from, to] = self.ends()?.map(|end| end.map(whole).transpose());
        Ok([from?, to?])
    }
}

/// Refuses a name that has no value, or is given twice, or is one of the variables.
pub fn check_distinct(assignments: &[Assignment], variables: &[&str]) -> Result<(), Error> {
    if assignments.len() > MOST_NAMES {
        return Err(Error::TooLarge(format!("at most {MOST_NAMES} names can have values")));
    }
    let mut names = variables.to_vec();
    for Assignment { name, text } in assignments {
        if names.contains(&name.as_str()) || text.is_empty() {
            let name = printable(name);
            return Err(Error::Unusable(format!(
                "`{name}` needs exactly one value, as in --set {name}=3/4"
            )));
        }
        names.push(name);
    }
    Ok(())
}
