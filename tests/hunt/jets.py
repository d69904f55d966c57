"""Operators at work on sequences and on truncated power series modulo a prime; this shares nothing with the engine."""

import re

PRIME = 2**61 - 1
LENGTH = 24


class Jet:
    """A power series, of which as many terms are known as it has."""

    def __init__(self, terms):
        self.terms = [term % PRIME for term in terms]

    def __add__(self, other):
        return Jet(a + b for a, b in zip(self.terms, other.terms))

    def __neg__(self):
        return Jet(-a for a in self.terms)

    def __sub__(self, other):
        return self + -other

    def __mul__(self, other):
        product = [0] * min(len(self.terms), len(other.terms))
        for i, a in enumerate(self.terms[:len(product)]):
            for j in range(len(product) - i if a else 0):
                product[i + j] += a * other.terms[j]
        return Jet(product)

    def __truediv__(self, other):
        inverse = pow(other.terms[0], -1, PRIME)
        quotient = []
        for i, a in enumerate(self.terms[:len(other.terms)]):
            quotient.append((a - sum(q * other.terms[i - j] for j, q in enumerate(quotient))) * inverse % PRIME)
        return Jet(quotient)

    def __pow__(self, exponent):
        return self if exponent == 1 else self * self ** (exponent - 1)

    def derivative(self):
        return Jet(k * a for k, a in enumerate(self.terms) if k)


def jet_of(text, point, length):
    """Of a rational function of x or n."""
    def number(*terms):
        return Jet([*terms, *[0] * length][:length])

    code = re.sub(r"(?<![\d^])\d+", r"number(\g<0>)", text).replace("^", "**")
    return eval(code, {"number": number, "x": number(point, 1), "n": number(point, 1)})


class Derivations:
    """Operators in Dx, on series at a point."""

    variable, generator = "x", "Dx"

    def __init__(self, point):
        self.point = point

    def apply(self, coefficients, terms):
        total, derivative = Jet([0] * LENGTH), Jet(terms)
        for c in coefficients:
            total, derivative = total + jet_of(c, self.point, LENGTH) * derivative, derivative.derivative()
        return total.terms

    def solution(self, coefficients, terms):
        jets = [jet_of(c, self.point, LENGTH).terms for c in coefficients]
        order = len(jets) - 1
        terms = list(terms[:order])
        while len(terms) < LENGTH:
            m = len(terms) - order
            known = Jet([*terms, 0])
            rest, scale = 0, 1
            for k, c in enumerate(jets):
                rest += sum(c[m - j] * known.terms[j] for j in range(m + 1))
                known, scale = known.derivative(), scale * (m + k if k else 1)
            terms.append(-rest * pow(jets[-1][0] * scale, -1, PRIME) % PRIME)
        return terms

    def product(self, a, b):
        return (Jet(a) * Jet(b)).terms


class Shifts:
    """Operators in Sn, on sequences that start at a point."""

    variable, generator = "n", "Sn"

    def __init__(self, point):
        self.point = point

    def at(self, coefficients, i):
        return [jet_of(c, self.point + i, 1).terms[0] for c in coefficients]

    def apply(self, coefficients, terms):
        return [sum(c * term for c, term in zip(self.at(coefficients, i), terms[i:])) % PRIME
                for i in range(min(len(terms) - len(coefficients) + 1, 8))]

    def solution(self, coefficients, terms):
        terms = list(terms[:len(coefficients) - 1])
        for i in range(LENGTH - len(terms)):
            *others, leading = self.at(coefficients, i)
            terms.append(-sum(c * term for c, term in zip(others, terms[i:])) * pow(leading, -1, PRIME) % PRIME)
        return terms

    def product(self, a, b):
        return [p * q % PRIME for p, q in zip(a, b)]
