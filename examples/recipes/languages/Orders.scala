package orders

import scala.annotation.tailrec
import scala.util.Try

trait Taxed {
  def price: Int
  lazy val gross: Int = price * 2
}

class Item(val price: Int = 3) extends Taxed {
  require(price > 0, s"no price of $price")

  def ++!(other: Item): Item = new Item(price + other.price)
}

final case class Parcel(text: String) extends Item(Try(text.toInt).getOrElse(5))

final class Queue(val next: Option[Queue]) {
  // A tail call on another object stores that object in slot 0.
  @tailrec def length(before: Int): Int = next match {
    case Some(rest) => rest.length(before + 1)
    case None       => before + 1
  }
}

object Orders {
  def refuse(): Unit =
    try Parcel("-1")
    catch { case refused: IllegalArgumentException => println(refused.getMessage) }
    finally println("checked")

  // A return from inside a closure is an exception.
  def firstDear(items: List[Item]): Int = {
    items.foreach(item => if (item.price > 4) return item.price)
    0
  }

  def closeTheShop(): Unit = println("closed")

  def main(arguments: Array[String]): Unit = {
    val items = List(new Item(), Parcel("some"))
    println((items.head ++! items.last).gross)
    println(firstDear(items))
    println(new Queue(Some(new Queue(None))).length(0))
    refuse()
    closeTheShop()
  }
}
