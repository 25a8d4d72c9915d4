package dev.gatewright.testing;

import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.xpath.XPathConstants;
import javax.xml.xpath.XPathExpressionException;
import javax.xml.xpath.XPathFactory;
import org.w3c.dom.Document;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;

/** A document, such as an SVG drawing, as the JDK's parser reads it. */
public record Xml(Document document) {
  public static Xml parse(String text) {
    try {
      InputSource source = new InputSource(new StringReader(text));
      return new Xml(DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(source));
    } catch (IOException | ParserConfigurationException | SAXException e) {
      throw new AssertionError("not well-formed XML", e);
    }
  }

  /** The text of each element or attribute that an XPath selects. */
  public List<String> all(String xpath) {
    try {
      NodeList nodes =
          (NodeList)
              XPathFactory.newInstance()
                  .newXPath()
                  .evaluate(xpath, document, XPathConstants.NODESET);
      return IntStream.range(0, nodes.getLength())
          .mapToObj(at -> nodes.item(at).getTextContent())
          .toList();
    } catch (XPathExpressionException e) {
      throw new IllegalArgumentException(xpath, e);
    }
  }
}
