"""Random inputs over the whole notation."""

import random
import re


class Inputs(random.Random):
    """The choices lean towards corners: poles and branch points at 0, at 1 and in between, and integer roots."""

    def pick(self, text):
        return self.choice(text.split())

    def some(self, text, least, most):
        return ",".join(self.pick(text) for _ in range(self.randint(least, most)))

    def prefactor(self):
        pole = self.pick("1 1 1 x x^2 1/x 1/x^2 1/(1+x) 1/(1+x)^2 1/(2-x) 1/(x-1/3) 1/(x+1/2)^2 x/(1+x^2) (1-x)^2 "
                         "1/(1+x+x^2) (1-2*x)/(3+x)")
        root = self.pick("1 1 1 1 1 1 1 1 sqrt(x) x^(-3/2) x^(1/3) (1-x)^(-1/2) (1-x)^(2/3) sqrt(1+x) 1/sqrt(x*(4-x)) "
                         "1/sqrt(x-1/4) sqrt(x/(1-x)) exp(-x) sqrt(1-x^2) (2+x)^(-3/2) sqrt(1/2-x)")
        return f"{pole}*{root}"

    def word(self):
        labels = self.some("0 0 0 1 1 1 -1 -1 2 1/2 -1/3", 1, 3)
        roots = ",".join(self.choice([f"w{self.randint(1, 32)}", self.pick("w1 w2 w3 w8 w19 0 1")])
                         for _ in range(self.randint(1, 2)))
        argument = self.pick("x x x 1-x -x x/2 sqrt(x) (1-x)/(1+x) x^2 (1+x)/2 2*x x/(1+x)")
        letters = self.some("1 t 1/t 1/(1-t) 1/(1+t)^2 sqrt(t) 1/sqrt(1-t) sqrt(1-t)/(1+t) t/(1+t^2)", 1, 2)
        return self.choice([
            "1", f"H([{labels}],x)", f"Hs([{labels}],x)", f"{self.pick('H Hs')}([{roots}],x)", f"GL([{letters}],x)",
            f"Li({self.randint(1, 3)},{argument})", f"{self.pick('H Hs')}([{self.some('0 1 -1', 1, 2)}],{argument})",
            f"log({self.pick('x 1-x 1+x 2-x x-1/2 x/(1+x) 1+sqrt(x) 1-x^2 3*x')})^{self.randint(1, 2)}",
            f"{self.pick('asin acos atan asinh atanh')}({self.pick('x sqrt(x) sqrt(1-x) x/2 -x 2*x-1')})",
            f"G([{self.pick('0 2 -1 I')},{self.pick('1 -2 3 0')}],{argument})",
            f"int({self.pick('sqrt(1-t)/(1+t) log(t)/(2-t) t^(1/3)')},t,{self.pick('0,x x,1 0,x/2 1/2,x 1-x,1')})"])

    def special(self):
        argument = self.pick("x x -x x/2 1-x x^2 sqrt(x)")
        return self.choice([
            f"{self.pick('exp sin cos sinh cosh erf')}({self.pick('x 2*x -x x^2 sqrt(x) 1-x')})",
            f"Bessel{self.pick('J I')}({self.pick('0 1 1/2 -1/3 2')},{self.pick('x 2*x sqrt(x)')})",
            f"Elliptic{self.pick('K E')}({argument})",
            f"hyper([{self.some('1 1/2 -2 1/3 -1/2', 2, 2)}],[{self.pick('1 2 3/2 5/3')}],{argument})",
            f"hyper([{self.some('1 1/2 -3', 0, 1)}],[{self.pick('2 3/2 1/3')}],{argument})",
            self.pick("sqrt(1+sqrt(x)) 1/(1+sqrt(1-x)) (1+x^3)^(1/3)")])

    def function(self):
        kind = self.random()
        if kind < 0.1:
            return f"{self.pick('1 1 x 1/x sqrt(x) (1-x) 1/sqrt(1-x) log(x)')}*{self.special()}"
        if kind < 0.2:
            return f"{self.pick('1 x CF 1/(1+x)')}*{self.word()}*{self.pick('log(x) log(1-x) log(1+x)')}"
        return f"{self.prefactor()}*{self.word()}"

    def integrand(self):
        word = f"H([0,{self.some('1 -1 0', 1, 2)}],"
        return self.choice([self.function(), self.function(), self.function(),
                            f"{self.function()} - {self.function()}",
                            f"plus({self.word()}/(1-x))*{self.pick('1 x (1+x^2)/(2+x)')} + 3*delta(1-x)",
                            f"({word}x) - {word}1))*{self.prefactor()}/(1-x)"])

    def differential_equation(self):
        first = self.pick("1 (1+x) (2-x) (1+x^2) (x+3)^2")
        right = self.pick("0 0 1 x 1/(1+x) log(1+x)")
        value = self.pick("0 1 -1/2 pi")
        if self.random() < 0.5:
            return f"{first}*f'(x) + {self.pick('1 -2 1/2 x -1/3')}*f(x) = {right}; f(0) = {value}"
        return (f"{first}*f''(x) + {self.pick('0 1 -1 2*x 1/2')}*f'(x) + {self.pick('0 0 1 -2')}*f(x) = {right}; "
                f"f(0) = {value}; f'(0) = {self.pick('1 2')}")

    def term(self, k):
        kernel = self.pick("1 1 1 1 (-1)^k (-1)^k 2^k (-1/3)^k binomial(2*k,k)/4^k 1/binomial(2*k,k) I^k "
                           "(-2)^k*binomial(2*k,k) 1/factorial(k) pochhammer(1/3,k)/factorial(k) binomial(2*k+1,k-1) "
                           "gamma(k+1/2)/gamma(k+2) binomial(5,k) pochhammer(-3,k) binomial(-1/2,k) cos(pi*k/2)")
        factor = self.pick("1 k 1/k 1/k 1/k^2 1/(k+2) 1/(2*k+1) 1/(2*k-3) (k-2)/(k+1)^2 1/(k^2+1) (k-3) 1/(3*k-1)")
        return f"{kernel}*{factor}".replace("k", k)

    def nested(self, upper, depth):
        if depth == 0:
            return self.choice(["1", "1", f"S([{self.some('1 1 -1 2 -2', 1, 2)}],{upper})",
                                f"S([{self.some('1 2', 2, 2)}],[{self.some('1/2 2 -1 1', 2, 2)}],{upper})"])
        k = f"j{depth}"
        if self.random() < 0.08:
            return f"prod({self.pick('(k+1)/(2*k+1) k-3 -2*k 1+1/k^2').replace('k', k)},{k},{self.pick('1 2')},{upper})"
        inner = self.nested(k + self.choice(["", "", "", "-1", "+1"]), depth - 1)
        return f"sum({self.term(k)}*{inner},{k},{self.pick('1 1 1 2 4 0')},{upper})"

    def sequence(self):
        upper = self.pick("n n n n n n+1 n-1 n-3 2*n 2*n+1 floor(n/2)")
        factor = self.pick("1 1 1 n 1/(n+1) 1/(n-2) (-1)^n (n-1)/n^2 S([1],n) 2^n 4^n/binomial(2*n,n)")
        return f"{factor}*{self.nested(upper, self.choice([0, 1, 1, 1, 2]))}"

    def constant(self):
        point = self.pick("1 1 1/2 -1 1/3 2 I 3/4")
        term = self.pick("1/k^2 (-1)^k/k (1/2)^k/k 1/(k*(k+2)) (-1)^k/(2*k+1) 1/(k^2*binomial(2*k,k)) "
                         "binomial(2*k,k)/4^k/k 1/factorial(k) k*(-1/3)^k")
        return self.choice([
            re.sub(r"\bx\b", f"({point})", self.word()), f"int({self.function()},x,0,1)",
            f"sum({term}*{self.nested('k', 0)},k,{self.pick('1 1 3')},inf)",
            f"{self.pick('gamma gamma log')}({self.randint(-7, 9)}/{self.pick('2 3 4 6 8 5')})^{self.pick('1 2 -1')}",
            f"polygamma({self.randint(0, 3)},{self.randint(-5, 9)}/{self.pick('2 3 4 6')})",
            f"({self.pick('-8 2+I 1-sqrt(2) 3+2*sqrt(2) -I (-1)^(1/3)')})^({self.pick('1/2 1/3 -3/2 2/3')})"])

    def recurrence(self):
        order = self.randint(1, 2)
        left = " + ".join(f"{self.pick('1 -2 (n+1) (n-2) (2*n+1) -(n+3) 3*(n+2) (n^2+1) 0')}*F(n+{k})"
                          for k in range(order)) + f" + {self.pick('1 1 (n+2) (2*n+3) (n-1)')}*F(n+{order})"
        start = int(self.pick("0 0 1 3 -2"))
        values = "".join(f"; F({start + k}) = {self.pick('0 1 -1/2 pi')}" for k in range(order))
        right = self.pick("0 0 1 2^n S([1],n) 1/(n+1) (-1)^n*n factorial(n) 1/(n-2)")
        return f"{left} = {right}{values if self.random() < 0.8 else ''}"

    def polynomial(self, variable):
        return self.choice([f"({self.randint(-3, 3)} + {self.randint(-2, 2)}*v + {self.randint(0, 1)}*v^2)",
                            self.pick("1 v (v-2) (v+1)^2 (2*v+1) -3 0")]).replace("v", variable)

    def coefficients(self, variable):
        """Of an operator of order 1 to 3."""
        leading = self.pick("1 v (v-2) (v+1)^2 (2*v+1) (v^2+1)").replace("v", variable)
        return [self.polynomial(variable) for _ in range(self.randint(1, 3))] + [leading]

    def extreme(self, text):
        """The text with an absurd number in place of one of its own."""
        numbers = list(re.finditer(r"(?<![\w.])\d+", text))
        if not numbers:
            return text
        number = self.choice(numbers)
        absurd = self.pick("0 (10^7) (2^31) (2^63) (-2^63) (2^64+1) (10^400) (-10^9) (1/10^9) (1/10^30) (10^(10^9)) "
                           "(2^40-1) (1+1/2^62) inf I (sqrt(2)) (0^0)")
        return text[:number.start()] + absurd + text[number.end():]
