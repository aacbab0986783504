//! Changes some elements of an XML text, and leaves the rest as it was written.

use std::io;
use std::ops::Range;

use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};

pub struct Element<'a> {
    tag: BytesStart<'a>,
    span: Range<usize>,
    pub whole: &'a str,
    pub inner: &'a str,
}

/// The elements at the top level of a text.
pub fn children(xml: &str) -> io::Result<Vec<Element<'_>>> {
    let (mut reader, mut elements) = (Reader::from_str(xml), Vec::new());
    loop {
        let start = reader.buffer_position() as usize;
        let (tag, inner) = match reader.read_event().map_err(io::Error::other)? {
            Event::Start(tag) => {
                let inner = reader.read_to_end(tag.name()).map_err(io::Error::other)?;
                (tag, &xml[inner.start as usize..inner.end as usize])
            }
            Event::Empty(tag) => (tag, ""),
            Event::Eof => return Ok(elements),
            _ => continue,
        };
        let span = start..reader.buffer_position() as usize;
        elements.push(Element { tag, whole: &xml[span.clone()], span, inner });
    }
}

/// The text, with each top-level element replaced by what `change` gives for it, if anything.
pub fn rewrite(xml: &str, mut change: impl FnMut(&Element) -> io::Result<Option<String>>) -> io::Result<String> {
    let (mut text, mut copied) = (String::new(), 0);
    for element in children(xml)? {
        if let Some(changed) = change(&element)? {
            text.extend([&xml[copied..element.span.start], &changed]);
            copied = element.span.end;
        }
    }
    Ok(text + &xml[copied..])
}

/// The same, inside the elements that `path` names.
pub fn rewrite_in(
    xml: &str,
    path: &[&str],
    change: &mut dyn FnMut(&Element) -> io::Result<Option<String>>,
) -> io::Result<String> {
    let Some((first, rest)) = path.split_first() else { return rewrite(xml, change) };
    rewrite(xml, |element| match element.is(first) {
        true => Ok(Some(element.rebuilt(&[], "", &rewrite_in(element.inner, rest, change)?))),
        false => Ok(None),
    })
}

/// What is inside the first element that `path` names.
pub fn inside<'a>(xml: &'a str, path: &[&str]) -> io::Result<&'a str> {
    path.iter().try_fold(xml, |xml, name| {
        let found = children(xml)?.into_iter().find(|element| element.is(name));
        found.map(|element| element.inner).ok_or_else(|| io::Error::other(format!("it has no `{name}` element")))
    })
}

/// Names are compared without their namespace's prefix.
impl Element<'_> {
    pub fn is(&self, name: &str) -> bool {
        self.tag.local_name().into_inner() == name
    }

    /// With its colon, or empty.
    pub fn prefix(&self) -> &str {
        let name = self.tag.name().0;
        &name[..name.find(':').map_or(0, |colon| colon + 1)]
    }

    pub fn attribute(&self, name: &str) -> Option<String> {
        let mut all = self.tag.attributes().flatten();
        all.find(|attribute| attribute.key.local_name().into_inner() == name).map(|found| found.value.into_owned())
    }

    pub fn number(&self, attribute: &str) -> Option<usize> {
        self.attribute(attribute)?.parse::<u32>().ok().map(|number| number as usize)
    }

    /// With other contents, without some attributes, and with `added`, which starts with a space.
    pub fn rebuilt(&self, without: &[&str], added: &str, inner: &str) -> String {
        let all = self.tag.attributes().flatten();
        let kept = all.filter(|attribute| !without.contains(&attribute.key.local_name().into_inner()));
        let kept: String =
            kept.map(|each| format!(" {}=\"{}\"", each.key.0, each.value.replace('"', "&quot;"))).collect();
        format!("<{name}{kept}{added}>{inner}</{name}>", name = self.tag.name().0)
    }
}
