"""Our HTML as elements of the smaller XHTML and the MathML 2 that QTI 2.1 allows."""

from xml.etree.ElementTree import Element, fromstring

from soilquiz.render.text.markdown import printable

_MATHML = "http://www.w3.org/1998/Math/MathML"
_FORBIDDEN = {"style", "start", "border", "cellpadding"}


def to_xhtml(html: str, tag: str = "div") -> Element:
    """An element that holds `html`."""
    root = fromstring(f"<div>{printable(html).replace('<wbr/>', '')}</div>")
    root.tag = tag
    for node in root.iter():
        for name in _FORBIDDEN.intersection(node.attrib):
            del node.attrib[name]
        if node.tag == "math":
            if node.attrib.pop("displaystyle", None):
                style = Element("mstyle", displaystyle="true")
                style[:], node[:] = list(node), [style]
            node.set("xmlns", _MATHML)
        elif node.tag == "table" and node.find("tbody") is None:
            node[0].tag = "tbody"  # A table of headings alone; the schema wants a body.
    return root
