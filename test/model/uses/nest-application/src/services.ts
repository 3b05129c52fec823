import { HttpException, Injectable, NotFoundException } from "@nestjs/common";

export class OutOfStock extends Error {
  constructor(readonly missing: number) {
    super("out of stock");
  }
}

@Injectable()
export class Catalogue {
  private readonly prices = new Map([["pen", 3]]);

  onModuleInit(): void {
    if (this.prices.size === 0) throw new Error("empty catalogue");
  }

  async priceOf(article: string): Promise<number> {
    const price = this.prices.get(article);
    if (price === undefined) throw new NotFoundException(`no ${article}`);
    return price;
  }
}

@Injectable()
export class Taxes {
  on(amount: number): number {
    if (amount < 0) throw new Error("negative amount");
    return amount / 5;
  }
}

@Injectable()
export class Orders {
  constructor(
    private readonly catalogue: Catalogue,
    private readonly taxes: Taxes,
  ) {}

  async place(article: string, count: number): Promise<{ total: number; tax: number }> {
    const price = await this.catalogue.priceOf(article);
    if (count > 10) throw new OutOfStock(count - 10);
    const tax = this.taxes.on(price * count);
    return { total: price * count, tax };
  }
}

function Retrying(): ClassDecorator {
  return ({ prototype }) => {
    const { current } = prototype;
    prototype.current = function () {
      return Promise.resolve()
        .then(() => current.call(this))
        .catch(() => current.call(this));
    };
  };
}

@Retrying()
@Injectable()
export class Rates {
  private attempts = 0;

  async current(): Promise<number> {
    if (++this.attempts === 1) throw new Error("flaky");
    return this.attempts;
  }
}

@Injectable()
export class Greeter {
  greet(isOpen: boolean): string {
    if (!isOpen) throw new HttpException("closed", 418);
    return "hello";
  }
}
