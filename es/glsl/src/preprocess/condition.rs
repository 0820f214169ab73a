//! The integer expressions of `#if`, `#elif` and `#line` (3.4).

use super::lexer::{Kind, Token};
use crate::limits;
use crate::log::{Result, fail};

/// A value, or the token that leaves it without one. That is no error until it reaches the result,
/// since `&&` and `||` may drop it.
type Value<'s> = std::result::Result<i64, Token<'s>>;

enum Pending<'s> {
    Parenthesis,
    Prefix(&'s str),
    Infix(Value<'s>, Token<'s>, u8),
}

fn precedence(operator: &str) -> Option<u8> {
    Some(match operator {
        "||" => 1,
        "&&" => 2,
        "|" => 3,
        "^" => 4,
        "&" => 5,
        "==" | "!=" => 6,
        "<" | ">" | "<=" | ">=" => 7,
        "<<" | ">>" => 8,
        "+" | "-" => 9,
        "*" | "/" | "%" => 10,
        _ => return None,
    })
}

fn prefix(operator: &str, a: i64) -> i64 {
    match operator {
        "-" => a.wrapping_neg(),
        "~" => !a,
        "!" => (a == 0).into(),
        _ => a,
    }
}

fn infix<'s>(left: Value<'s>, operator: Token<'s>, right: Value<'s>) -> Value<'s> {
    let (a, b) = match (left?, operator.text) {
        (0, "&&") => return Ok(0),
        (a, "||") if a != 0 => return Ok(1),
        (a, _) => (a, right?),
    };
    Ok(match operator.text {
        "||" | "&&" => (b != 0).into(),
        "|" => a | b,
        "^" => a ^ b,
        "&" => a & b,
        "==" => (a == b).into(),
        "!=" => (a != b).into(),
        "<" => (a < b).into(),
        ">" => (a > b).into(),
        "<=" => (a <= b).into(),
        ">=" => (a >= b).into(),
        "<<" if (0..64).contains(&b) => a << b,
        ">>" if (0..64).contains(&b) => a >> b,
        "+" => a.wrapping_add(b),
        "-" => a.wrapping_sub(b),
        "*" => a.wrapping_mul(b),
        "/" if b != 0 => a.wrapping_div(b),
        "%" if b != 0 => a.wrapping_rem(b),
        _ => return Err(operator),
    })
}

/// Evaluates the expression at the front of `tokens`, and leaves what follows it. The last token
/// must be `End`.
pub(super) fn evaluate(tokens: &mut &[Token]) -> Result<i64> {
    let mut pending = Vec::new();
    loop {
        let mut value = operand(tokens, &mut pending)?;
        loop {
            let next = tokens[0];
            let level = precedence(next.text);
            value = reduce(&mut pending, value, level.unwrap_or(0));
            if let Some(level) = level {
                pending.push(Pending::Infix(value, next, level));
                *tokens = &tokens[1..];
                break;
            }
            match (pending.pop(), value) {
                (Some(_), _) if next.text == ")" => *tokens = &tokens[1..],
                (Some(_), _) => fail!(next.at, "expected `)`, but found {next}"),
                (None, Ok(value)) => return Ok(value),
                (None, Err(name)) if name.kind == Kind::Word => {
                    fail!(name.at, "{name} is not a macro: test it with `defined`")
                }
                (None, Err(operator)) => {
                    fail!(operator.at, "the right operand of {operator} is out of range")
                }
            }
        }
    }
}

fn operand<'s>(tokens: &mut &[Token<'s>], pending: &mut Vec<Pending<'s>>) -> Result<Value<'s>> {
    loop {
        let token = tokens[0];
        *tokens = &tokens[1..];
        limits::EXPRESSION.check(pending.len(), token.at)?;
        match (token.integer()?, token.text) {
            (Some(value), _) => return Ok(Ok(value)),
            (_, "(") => pending.push(Pending::Parenthesis),
            (_, "+" | "-" | "~" | "!") => pending.push(Pending::Prefix(token.text)),
            _ if token.kind == Kind::Word => return Ok(Err(token)),
            _ => fail!(token.at, "expected an integer, but found {token}"),
        }
    }
}

/// Applies the pending operators that bind at least as tightly as `level`.
fn reduce<'s>(pending: &mut Vec<Pending<'s>>, mut value: Value<'s>, level: u8) -> Value<'s> {
    loop {
        value = match pending.last() {
            Some(&Pending::Prefix(operator)) => value.map(|a| prefix(operator, a)),
            Some(&Pending::Infix(left, operator, own)) if own >= level => {
                infix(left, operator, value)
            }
            _ => return value,
        };
        pending.pop();
    }
}
